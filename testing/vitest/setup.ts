import { afterEach, expect } from "vitest";
import { cleanup } from "../registry.js";
import { supplyReportError } from "../report-error.js";
import { serializer } from "../serializer.js";
import { supplyStandInStyles } from "../stand-in-styles.js";

afterEach(cleanup);
expect.addSnapshotSerializer(serializer);
supplyReportError();
supplyStandInStyles();
