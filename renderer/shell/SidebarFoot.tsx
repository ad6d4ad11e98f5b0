import { useQuery } from "@tanstack/react-query";
import { Cable, CircleHelp, DatabaseBackup, Trash2, User } from "lucide-react";
import type { ReactElement } from "react";
import { Link, useLocation } from "wouter";
import { OPERATOR } from "../api/queries.ts";

const PAGES = [
  { href: "/lab", label: "Lab", Icon: Cable },
  { href: "/backups", label: "Backups", Icon: DatabaseBackup },
  { href: "/bin", label: "Bin", Icon: Trash2 },
  { href: "/help", label: "Help", Icon: CircleHelp },
];

export function SidebarFoot(): ReactElement {
  const [location] = useLocation();
  const { data: operator, refetch } = useQuery(OPERATOR);
  const changeOperator = async (): Promise<void> => {
    await (await import("../history/ask-operator.tsx")).askOperator(operator?.name);
    await refetch();
  };
  return (
    <div className="sidebar-foot">
      {PAGES.map(({ href, label, Icon }) => (
        <Link key={href} href={href} className="entry" aria-current={location.startsWith(href) && "page"}>
          <Icon size={15} /> {label}
        </Link>
      ))}
      <button type="button" className="entry" title="Changes are logged under this name" onClick={changeOperator}>
        <User size={15} /> <span className="clip">Operator: {operator?.name}</span>
      </button>
    </div>
  );
}
