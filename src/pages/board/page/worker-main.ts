import { answerer } from "../worker/answer.js";

const answer = answerer((reply) => postMessage(reply));
addEventListener("message", ({ data }) => answer(data));
setInterval(() => postMessage("alive"), 2000);
