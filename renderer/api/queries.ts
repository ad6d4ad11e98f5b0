import { MutationCache, QueryClient, type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { CatalogDevice } from "../../main/api/contract.ts";
import { clearPastErrors, showError } from "../ui/toasts.ts";
import { api, json } from "./client.ts";

export { showError, showMessage } from "../ui/toasts.ts";

// The handler is on this computer, so a missing network must not pause anything.
export const queryClient: QueryClient = new QueryClient({
  defaultOptions: { queries: { retry: false, networkMode: "always" }, mutations: { networkMode: "always" } },
  mutationCache: new MutationCache({ onError: showError, onSuccess: clearPastErrors }),
});

const CATALOG = {
  queryKey: ["catalog"],
  queryFn: (): Promise<CatalogDevice[]> => json(api.devices.$get()),
  staleTime: 1000,
};

export const OPERATOR: { queryKey: string[]; queryFn(): Promise<{ name: string }> } = {
  queryKey: ["operator"],
  queryFn: () => json(api.operator.$get()),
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
