import { Title } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import type { ReactElement } from "react";
import { api, json } from "../api/client.ts";
import { dateText, showAfterChange } from "../shell/navigation.ts";
import { DataTable } from "../ui/DataTable.tsx";
import { Action, Empty, Loaded, Page } from "../ui/layout.tsx";

async function restore(id: string, kind: "device" | "run"): Promise<void> {
  await api.bin[":id"].restore.$post({ param: { id } });
  await showAfterChange(`/${kind}s/${id}`);
}

export function BinPage(): ReactElement {
  const bin = useQuery({ queryKey: ["bin"], queryFn: () => json(api.bin.$get()), gcTime: 0 });
  return (
    <>
      <header className="toolbar">
        <Title order={1}>Bin</Title>
        <span className="dim">Nothing here is ever purged.</span>
      </header>
      <Loaded query={bin}>
        {(items) =>
          items.length === 0 ? (
            <Empty title="The bin is empty">
              Devices and runs that you delete come here, and can be restored whole.
            </Empty>
          ) : (
            <Page>
              <DataTable
                label="Deleted devices and runs"
                rows={items}
                columns={[
                  { heading: "Name", show: ({ name }) => name },
                  {
                    heading: "Kind",
                    show: ({ model }) => (model === null ? "Device, with its runs" : `Run of ${model}`),
                  },
                  { heading: "Deleted", width: 140, show: ({ deletedAt }) => dateText(deletedAt) },
                  {
                    heading: "Action",
                    width: 90,
                    show: ({ id, kind, name }) => (
                      <Action size="compact-xs" aria-label={`Restore ${name}`} run={() => restore(id, kind)}>
                        Restore
                      </Action>
                    ),
                  },
                ]}
              />
            </Page>
          )
        }
      </Loaded>
    </>
  );
}
