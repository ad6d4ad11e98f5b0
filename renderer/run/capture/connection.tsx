// The analyzer that the engineer has named. Nothing is ever sent to one that they have not.
import { Button, Stack, Text } from "@mantine/core";
import { z } from "zod";
import type { AnalyzerIdentity } from "../../../main/api/contract.ts";
import { api, json } from "../../api/client.ts";
import { fieldsOf } from "../../editing/Fields.tsx";
import { openForm } from "../../editing/form-dialog.tsx";
import { openDialog } from "../../ui/dialogs.tsx";
import { Action } from "../../ui/layout.tsx";
import { Observable, useObserved } from "../../ui/observable.ts";
import { withProgress } from "../../ui/progress.tsx";
import { acceptUnconfirmed, checkAnalyzer } from "./AnalyzerCheck.tsx";
import { watchesAttenuation } from "./LowAttenuation.tsx";
import { type SimulatorChoice, SimulatorChooser } from "./SimulatorChooser.tsx";

const { NumberField, TextField } = fieldsOf<Address>();

const addressSchema = z.object({ host: z.string().min(1), port: z.int().min(1).max(65_535) });
type Address = z.infer<typeof addressSchema>;

export interface Analyzer extends AnalyzerIdentity {
  address: Address;
  /** The highest input level that the engineer has been shown, and has accepted. */
  acceptedDbm?: number;
}

export const UNTRIED = "The drivers have not been run on a real analyzer. Compare the first captures with its screen.";
const SCPI_PORT = 5025;

const current = new Observable<Analyzer | undefined>(undefined);
let lastTyped: Partial<Address> = { port: SCPI_PORT };

export function useAnalyzer(): Analyzer | undefined {
  return useObserved(current);
}

async function identify(address: Address): Promise<Analyzer> {
  watchesAttenuation.set(true);
  return {
    ...(await withProgress("Asking the analyzer", (job) =>
      json(api.analyzer.identify.$post({ json: { address, job } })),
    )),
    address,
  };
}

function askAddress<Result>(action: string, use: (address: Address) => Promise<Result>): Promise<Result | undefined> {
  return openForm({
    title: "The analyzer's address",
    action,
    schema: addressSchema,
    initial: lastTyped,
    fields: (
      <div className="fields narrow">
        <TextField path={["host"]} label="Host name or IP address" required autoFocus />
        <NumberField path={["port"]} label="Port" quantity="number" required />
      </div>
    ),
    submit: (address) => {
      lastTyped = address;
      return use(address);
    },
  });
}

async function connect(): Promise<Analyzer | undefined> {
  const analyzer = await askAddress("Connect", identify);
  return analyzer?.unconfirmed && !(await acceptUnconfirmed(analyzer.model, analyzer.address)) ? undefined : analyzer;
}

async function simulate(choice: SimulatorChoice): Promise<Analyzer> {
  return identify((await json(api.analyzer.simulator.$post({ json: choice }))).address);
}

export async function chooseAnalyzer(): Promise<Analyzer | undefined> {
  const chosen = await openDialog<Analyzer>({ title: "Choose an analyzer", help: "capture.md" }, (close) => {
    const choose = (find: () => Promise<Analyzer | undefined>) => async (): Promise<void> => {
      const analyzer = await find();
      if (analyzer) close(analyzer);
    };
    return (
      <Stack gap="sm">
        <Text>
          Keysight X-Series, or R&S FSV or FSW, over the network; unconfirmed, the N9038, N9048, ESW, ESR, FPS and FPL.{" "}
          {UNTRIED}
        </Text>
        <Action variant="filled" run={choose(connect)}>
          Enter its address
        </Action>
        <Action run={() => askAddress("Check", checkAnalyzer)}>Check an analyzer of any model</Action>
        <Text c="dimmed">Or try it on a simulated analyzer. The run and its report are then marked as simulated.</Text>
        <SimulatorChooser connect={(choice) => choose(() => simulate(choice))()} />
        <Button variant="default" ml="auto" onClick={() => close()}>
          Cancel
        </Button>
      </Stack>
    );
  });
  if (chosen) current.set(chosen);
  return chosen;
}

export async function analyzerInUse(): Promise<Analyzer | undefined> {
  return current.get() ?? chooseAnalyzer();
}

export function analyzerName({ model, serial, simulated, unconfirmed, address }: Analyzer): string {
  const name = simulated ? `Simulated ${model}` : `${model} ${serial} at ${address.host}`;
  return unconfirmed ? `${name} (unconfirmed)` : name;
}
