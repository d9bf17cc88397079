// Node has this global, but only the browser's type libraries declare it.
declare namespace WebAssembly {
  class Module {
    constructor(bytes: Uint8Array);
  }
}
