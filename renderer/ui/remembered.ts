import { useLocalStorage } from "@mantine/hooks";

/** How this workstation likes its screen. It is no part of any record. */
export function useRemembered<Value>(name: string, defaultValue: Value): [Value, (value: Value) => void] {
  const [value, setValue] = useLocalStorage({ key: `maskbench-${name}`, defaultValue, getInitialValueInEffect: false });
  return [typeof value === typeof defaultValue ? value : defaultValue, setValue];
}
