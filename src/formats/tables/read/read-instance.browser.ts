import { InputError } from "../../../model/errors.js";
import type * as OnNode from "./read-instance.js";

async function refuse(reader: string, builder: string): Promise<never> {
  throw new InputError(`${reader} reads files, which a browser cannot; give your data to ${builder}`);
}

export const readNetwork: typeof OnNode.readNetwork = () => refuse("readNetwork", "buildNetwork");
export const readInstance: typeof OnNode.readInstance = () => refuse("readInstance", "buildInstance");
