import { z } from "zod";
import { api } from "../api/client.ts";
import { fieldsOf } from "../editing/Fields.tsx";
import { openForm } from "../editing/form-dialog.tsx";

const { TextField } = fieldsOf<{ name?: string }>();

export async function askOperator(current: string | undefined): Promise<void> {
  await openForm({
    title: "Who is working?",
    action: "Save",
    schema: z.object({ name: z.string().max(200).optional() }),
    initial: { name: current },
    fields: (
      <TextField
        path={["name"]}
        label="Operator's name"
        description="Changes are logged under this name. Leave it empty to use your login."
        autoFocus
      />
    ),
    submit: ({ name = "" }) => api.operator.$put({ json: { name } }),
  });
}
