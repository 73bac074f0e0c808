import { OutputPort, type OutputPortSettings, type Sink } from "../output/output-port.js";
import { finishAtExit, forgetAtExit, mayBeExiting } from "../system/at-exit.js";

/** A port over the sink that `open` gives, at once or on first use. If left open, it is finished at exit. */
export function filePort(
  name: string,
  open: () => Sink,
  settings: OutputPortSettings & { isLazy?: boolean },
): OutputPort {
  let sink: Sink | undefined;

  function opened(): Sink {
    if (!sink) {
      sink = open();
      finishAtExit(port);
    }

    return sink;
  }

  function release(end: (sink: Sink) => void): void {
    forgetAtExit(port);
    if (sink) end(sink);
  }

  const port: OutputPort = new OutputPort(
    name,
    {
      get fd() {
        return sink?.fd;
      },
      get discard() {
        return sink && !sink.discard ? undefined : () => release((used) => used.discard?.());
      },
      write: (bytes) => opened().write(bytes),
      isDue: () => opened().isDue?.() || mayBeExiting(),
      seek: (position) => opened().seek?.(position),
      close() {
        opened();
        release((used) => used.close?.());
      },
    },
    settings,
  );

  if (!settings.isLazy) opened();
  return port;
}
