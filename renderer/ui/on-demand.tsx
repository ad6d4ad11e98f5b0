import { type ComponentType, type ReactElement, useEffect, useState } from "react";
import { useErrorBoundary } from "react-error-boundary";

/** A component whose code loads on first use. Unlike React's `lazy`, it does not hold the result back for 300 ms. */
export function onDemand<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> & { preload(): Promise<void> } {
  let Loaded: ComponentType<Props> | undefined;
  const preload = async (): Promise<void> => {
    Loaded = await load();
  };
  // biome-ignore lint/correctness/noComponentHookFactories: called once per component, at module level.
  function OnDemand(props: Props): ReactElement | null {
    const [, setReady] = useState(Loaded !== undefined);
    const { showBoundary } = useErrorBoundary();
    useEffect(() => {
      preload().then(() => setReady(true), showBoundary);
    }, [showBoundary]);
    return Loaded ? <Loaded {...props} /> : null;
  }
  return Object.assign(OnDemand, { preload });
}
