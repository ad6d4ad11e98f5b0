import { useQuery } from "@tanstack/react-query";
import { api, json } from "../api/client.ts";

const ASK_EVERY_MS = 5000;

export function useRecordsState():
  | { recovering: boolean; folderRisk?: string; problem?: string; damaged?: number; mended?: number }
  | undefined {
  return useQuery({
    queryKey: ["recovering"],
    queryFn: () => json(api.backups.state.$get()),
    refetchInterval: ASK_EVERY_MS,
  }).data;
}

/** Whether the database has been set aside, which a check in the background may do at any time. */
export function useRecovering(): boolean {
  return useRecordsState()?.recovering === true;
}
