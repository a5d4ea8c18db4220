import { exportTable, type Table } from "scalpfield";

export const commands = { table: (table: Table) => exportTable(table) };
