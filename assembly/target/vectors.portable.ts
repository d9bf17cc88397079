export { overrunSeconds, samePortsFrom, takePort } from "./scalar-steps";
