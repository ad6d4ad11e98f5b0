import { ActionIcon, Text, TextInput, Tooltip, useComputedColorScheme, useMantineColorScheme } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { Cable, Moon, PanelLeftClose, PanelLeftOpen, Plus, Search, Sun } from "lucide-react";
import { type ReactElement, type ReactNode, useDeferredValue, useRef, useState } from "react";
import { Link, useLocation } from "wouter";
import type { CatalogDevice } from "../../main/api/contract.ts";
import { useCatalog } from "../api/queries.ts";
import { newDevice } from "../devices/new-device.tsx";
import icon from "./icon.svg";
import { searchCatalog } from "./search.ts";

const MOST_DEVICES_SHOWN = 150;
const MOST_RUNS_SHOWN = 12;

function DeviceEntry({ device, searching }: { device: CatalogDevice; searching: boolean }): ReactElement {
  const [, kind, id] = useLocation()[0].split("/");
  const open = searching || id === device.id || device.runs.some((run) => run.id === id);
  const runs = open ? device.runs.filter((run, index) => index < MOST_RUNS_SHOWN || run.id === id) : [];
  return (
    <li>
      <Link
        href={`/devices/${device.id}`}
        className="entry"
        title={device.model}
        aria-current={kind === "devices" && id === device.id && "page"}
      >
        <b className="clip">{device.model}</b>
        <span className="dim">{device.runs.length || ""}</span>
      </Link>
      {runs.map((run) => (
        <Link
          key={run.id}
          href={`/runs/${run.id}`}
          className="entry run"
          title={run.name}
          aria-current={id === run.id && "page"}
        >
          <span className="clip">{run.name}</span>
        </Link>
      ))}
      {open && device.runs.length > runs.length && (
        <Link href={`/devices/${device.id}`} className="entry run dim">
          All {device.runs.length} runs…
        </Link>
      )}
    </li>
  );
}

function FootLink({ href, icon: symbol, children }: { href: string; icon: ReactNode; children: string }): ReactElement {
  return (
    <Link href={href} className="entry" aria-current={useLocation()[0].startsWith(href) && "page"}>
      {symbol} {children}
    </Link>
  );
}

function SchemeToggle(): ReactElement {
  const { setColorScheme } = useMantineColorScheme();
  const other = useComputedColorScheme("light") === "dark" ? "light" : "dark";
  return (
    <Tooltip label={`Use ${other} colours`}>
      <ActionIcon aria-label={`Use ${other} colours`} onClick={() => setColorScheme(other)}>
        {other === "dark" ? <Moon size={15} /> : <Sun size={15} />}
      </ActionIcon>
    </Tooltip>
  );
}

export function Sidebar(): ReactElement {
  const { data: catalog, error } = useCatalog();
  const [folded, setFolded] = useState(false);
  const [typed, setTyped] = useState("");
  const query = useDeferredValue(typed).trim();
  const searchBox = useRef<HTMLInputElement>(null);
  const startSearch = (): void => {
    setFolded(false);
    setTimeout(() => searchBox.current?.select());
  };
  useHotkeys([["mod+K", startSearch]], []);
  const found = searchCatalog(catalog ?? [], query);

  if (folded) {
    return (
      <nav className="sidebar folded" aria-label="Devices and runs">
        <ActionIcon aria-label="Show the list of devices" onClick={() => setFolded(false)}>
          <PanelLeftOpen size={16} />
        </ActionIcon>
      </nav>
    );
  }
  return (
    <nav className="sidebar" aria-label="Devices and runs">
      <div className="sidebar-row">
        <Link href="/" className="brand">
          <img src={icon} alt="" width={22} height={22} />
          Maskbench
        </Link>
        <SchemeToggle />
        <ActionIcon aria-label="Hide the list of devices" onClick={() => setFolded(true)}>
          <PanelLeftClose size={16} />
        </ActionIcon>
      </div>
      <div className="sidebar-row">
        <TextInput
          ref={searchBox}
          flex={1}
          type="search"
          aria-label="Search devices and runs"
          placeholder="Search (Ctrl+K)"
          leftSection={<Search size={14} />}
          value={typed}
          onChange={(event) => setTyped(event.currentTarget.value)}
        />
        <Tooltip label="New device">
          <ActionIcon variant="default" size={30} aria-label="Add a device" onClick={newDevice}>
            <Plus size={16} />
          </ActionIcon>
        </Tooltip>
      </div>
      <ul className="scroll">
        {found.slice(0, MOST_DEVICES_SHOWN).map((device) => (
          <DeviceEntry key={device.id} device={device} searching={query !== ""} />
        ))}
        <Text component="li" size="xs" c="dimmed" p="xs">
          {error?.message}
          {found.length > MOST_DEVICES_SHOWN &&
            `${found.length - MOST_DEVICES_SHOWN} more devices. Search to find them.`}
          {catalog &&
            found.length === 0 &&
            (query
              ? "Nothing matches. Try a model, applicant, IC number, serial number or run name."
              : "Devices and their test runs will be listed here.")}
        </Text>
      </ul>
      <div className="sidebar-foot">
        <FootLink href="/lab" icon={<Cable size={15} />}>
          Lab
        </FootLink>
      </div>
    </nav>
  );
}
