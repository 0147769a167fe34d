import { afterEach, expect } from "@jest/globals";
import { cleanup } from "./registry.js";
import { supplyReportError } from "./report-error.js";
import { serializer } from "./serializer.js";
import { supplyServerGlobals } from "./server-globals.js";
import { supplyStandInStyles } from "./stand-in-styles.js";

afterEach(cleanup);
expect.addSnapshotSerializer(serializer);
supplyReportError();
supplyServerGlobals();
supplyStandInStyles();
