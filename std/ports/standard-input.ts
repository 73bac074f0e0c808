import { DescriptorSource } from "./descriptor-source.js";
import { InputPort } from "./input-port.js";

export function openStandardInput(): InputPort {
  return new InputPort("standard input", new DescriptorSource("standard input", () => 0, { staysOpen: true }));
}
