import { z } from "zod";

// zod otherwise probes for eval when the first schema is made, which the content security policy reports.
z.config({ jitless: true });
