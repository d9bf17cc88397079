// What a solution says of the program and the day that it was made with.
export { packageVersion } from "../../package-files.js";
export { instanceFingerprint } from "../json/fingerprint.js";
