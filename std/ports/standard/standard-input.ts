import { DescriptorSource } from "../input/descriptor-source.js";
import { InputPort } from "../input/input-port.js";
import { SharedFileSource } from "../input/shared-file-source.js";

const name = "standard input";

let giveBack: (() => void) | undefined;

export function openStandardInput(): InputPort {
  const source = new SharedFileSource(new DescriptorSource(name, () => 0, { staysOpen: true }), () => {
    giveBack = () => port.takeBack((count) => source.giveBack(count));
    process.on("exit", giveBack);
  });
  const port: InputPort = new InputPort(name, source);

  return port;
}

/** Where standard input is a file, leaves what has been read ahead to whichever program reads it next. */
export function giveBackStandardInput(): void {
  giveBack?.();
}
