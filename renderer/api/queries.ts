import { notifications } from "@mantine/notifications";
import { MutationCache, QueryClient, type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { CatalogDevice } from "../../main/api/contract.ts";
import { api, json, messageOf } from "./client.ts";

export function showError(error: unknown): void {
  if (error instanceof DOMException && error.name === "AbortError") return;
  notifications.show({
    color: "red",
    message: messageOf(error),
    autoClose: false,
    closeButtonProps: { "aria-label": "Dismiss" },
  });
}

export function showMessage(message: string): void {
  notifications.show({ message, autoClose: 5000, closeButtonProps: { "aria-label": "Dismiss" } });
}

// The handler is on this computer, so a missing network must not pause anything.
export const queryClient: QueryClient = new QueryClient({
  defaultOptions: { queries: { retry: false, networkMode: "always" }, mutations: { networkMode: "always" } },
  mutationCache: new MutationCache({ onError: showError }),
});

const CATALOG = {
  queryKey: ["catalog"],
  queryFn: (): Promise<CatalogDevice[]> => json(api.devices.$get()),
  staleTime: 1000,
};

export function prefetchCatalog(): void {
  void queryClient.prefetchQuery(CATALOG);
}

export function useCatalog(): UseQueryResult<CatalogDevice[]> {
  return useQuery(CATALOG);
}

export function refreshCatalog(): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: ["catalog"] });
}
