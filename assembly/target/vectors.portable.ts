export { copyEight, overrunSeconds, samePortsFrom, takePort } from "./scalar-steps";
