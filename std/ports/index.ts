export {
  callWithInputFile,
  callWithOutputFile,
  type OutputFileSettings,
  openBinaryInputFile,
  openBinaryOutputFile,
  openInputDescriptor,
  openInputFile,
  openOutputDescriptor,
  openOutputFile,
  readFileBytes,
  readFileLines,
  readFileString,
  type WriteFileSettings,
  writeFileBytes,
  writeFileLines,
  writeFileString,
} from "./files/files.js";
export type { InputPort, PortIterable } from "./input/input-port.js";
export { type JsonSettings, read, readAll } from "./input/json.js";
export type { LineSettings, TextSettings } from "./input/line-reader.js";
export {
  copyPort,
  type Eof,
  eof,
  isCharReady,
  isEofObject,
  isU8Ready,
  peekChar,
  peekU8,
  readAllAsBytes,
  readAllAsLines,
  readAllAsString,
  readBytes,
  readBytesInPlace,
  readChar,
  readLine,
  readString,
  readU8,
} from "./input/reading.js";
export {
  getOutputBytes,
  getOutputString,
  openInputBytes,
  openInputString,
  openOutputBytes,
  openOutputString,
} from "./memory.js";
export type { OutputEncoding, OutputPort } from "./output/output-port.js";
export {
  display,
  flushOutputPort,
  newline,
  write,
  writeBytes,
  writeChar,
  writeLine,
  writeln,
  writeString,
  writeU8,
} from "./output/writing.js";
export {
  closeInputPort,
  closeOutputPort,
  closePort,
  isAsyncPort,
  isBinaryPort,
  isInputPort,
  isOutputPort,
  isPipePort,
  isPort,
  isPortOpen,
  isTextualPort,
  type Port,
  portName,
  portPosition,
  portToFd,
  setPortPosition,
} from "./port.js";
export { callWithPort } from "./scope.js";
export {
  type Contents,
  callWithInput,
  callWithInput as withInput,
  callWithInputString,
  callWithOutput,
  callWithOutput as withOutput,
  callWithOutputString,
  type InputSpec,
  type OutputSpec,
  outputContents,
  withInputFromFile,
  withInputFromString,
  withOutputToFile,
  withOutputToString,
} from "./specs.js";
export { currentErrorPort, currentInputPort, currentOutputPort, forceCurrentOutputs } from "./standard/current.js";
export { toInputPort, toNodeStream, toOutputPort, toWebStream } from "./streams.js";
