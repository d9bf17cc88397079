export { copyAdding, copyEight, copyFourAdding, overrunSeconds, samePortsFrom, takePort } from "./scalar-steps";
