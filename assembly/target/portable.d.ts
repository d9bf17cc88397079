// AssemblyScript's number types, for the TypeScript build of the kernel.
type i32 = number;
type f64 = number;
type bool = boolean;
