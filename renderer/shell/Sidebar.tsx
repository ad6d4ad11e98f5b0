import { ActionIcon, Text, TextInput, useComputedColorScheme, useMantineColorScheme } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { Moon, PanelLeftClose, PanelLeftOpen, Plus, Search, Sun } from "lucide-react";
import { memo, type ReactElement, useDeferredValue, useEffect, useRef, useState } from "react";
import { Link, useLocation } from "wouter";
import type { CatalogDevice } from "../../main/api/contract.ts";
import { refreshCatalog, useCatalog } from "../api/queries.ts";
import icon from "./icon.svg";
import { SidebarFoot } from "./SidebarFoot.tsx";
import { onlyHit, searchCatalog } from "./search.ts";
import { newDevice } from "./start-actions.ts";

const MOST_DEVICES_SHOWN = 100;
const MOST_RUNS_SHOWN = 12;

/** `id` is given only where the open page is this device or one of its runs, so that the others are not redrawn. */
const DeviceEntry = memo(function DeviceEntry({
  device,
  searching,
  id,
}: {
  device: CatalogDevice;
  searching: boolean;
  id?: string;
}): ReactElement {
  const open = searching || id !== undefined;
  const runs = open ? device.runs.filter((run, index) => index < MOST_RUNS_SHOWN || run.id === id) : [];
  return (
    <li>
      <a
        href={`#/devices/${device.id}`}
        className="entry"
        title={device.model}
        aria-current={id === device.id && "page"}
      >
        <b className="clip">{device.model}</b>
        <span className="dim">{device.runs.length || ""}</span>
      </a>
      {runs.map((run) => (
        <a
          key={run.id}
          href={`#/runs/${run.id}`}
          className="entry run"
          title={run.name}
          aria-current={id === run.id && "page"}
        >
          <span className="clip">
            {run.name}
            {searching && run.reportNumber && <small className="report-number clip">{run.reportNumber}</small>}
          </span>
        </a>
      ))}
      {open && device.runs.length > runs.length && (
        <a href={`#/devices/${device.id}`} className="entry run dim">
          All {device.runs.length} runs…
        </a>
      )}
    </li>
  );
});

function SchemeToggle(): ReactElement {
  const { setColorScheme } = useMantineColorScheme();
  const other = useComputedColorScheme("light") === "dark" ? "light" : "dark";
  return (
    <ActionIcon
      title={`Use ${other} colours`}
      aria-label={`Use ${other} colours`}
      onClick={() => setColorScheme(other)}
    >
      {other === "dark" ? <Moon size={15} /> : <Sun size={15} />}
    </ActionIcon>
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
  const [location, navigate] = useLocation();
  const [, page, openId] = location.split("/");
  const openDevice = catalog?.find(({ id, runs }) => id === openId || runs.some((run) => run.id === openId));
  // An address can name what another window or a program made after the list was read.
  const unlistedId = catalog && !openDevice && (page === "runs" || page === "devices") ? openId : undefined;
  useEffect(() => void (unlistedId && refreshCatalog()), [unlistedId]);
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
          onKeyDown={({ key }) => {
            const hit = key === "Enter" && onlyHit(catalog ?? [], typed);
            if (hit) navigate(hit);
          }}
        />
        <ActionIcon title="New device" variant="default" size={30} aria-label="Add a device" onClick={newDevice}>
          <Plus size={16} />
        </ActionIcon>
      </div>
      <ul className="scroll">
        {found.slice(0, MOST_DEVICES_SHOWN).map((device) => (
          <DeviceEntry
            key={device.id}
            device={device}
            searching={query !== ""}
            id={device === openDevice ? openId : undefined}
          />
        ))}
        <Text component="li" size="xs" c="dimmed" p="xs">
          {error?.message}
          {found.length > MOST_DEVICES_SHOWN &&
            `${found.length - MOST_DEVICES_SHOWN} more devices. Search to find them.`}
          {catalog &&
            found.length === 0 &&
            (query
              ? "Nothing matches. Try a model, applicant, IC number, serial number, run name or report number. The first screen finds runs by date, tester, verdict and review."
              : "Devices and their test runs will be listed here.")}
        </Text>
      </ul>
      <SidebarFoot />
    </nav>
  );
}
