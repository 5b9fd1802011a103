import type { SqlError } from "mariadb";
import type { DriverErrors } from "../../database/DriverErrors.ts";
import { type CauseKeys, findCause } from "../../database/refusals/causes.ts";
import { type Fault, namesIn } from "../../database/refusals/Fault.ts";

export const mysqlErrors: DriverErrors = {
  resembles: (error) => "sqlState" in error,
  // A resolver's own error may have one of these properties, but hardly both.
  readFault: (error) =>
    "sqlState" in error && "errno" in error ? faultOf(error as SqlError) : undefined,
  codes: {
    absent: /^(1049|1054|1146)$/,
    denied: /^(1142|1143)$/,
    // MariaDB's, and MySQL's.
    statementTimeout: /^(1969|3024)$/,
    // Those from 45000 on are the driver's, for a socket that failed.
    connectionFault: /^(1040|1053|1927|450(01|09|12|13|19|26|28|60|61))$/,
    quotesNoValue: /^(10(44|45|49|54)|11(42|43|46)|1290|1792)$/,
  },
};

/** A key is an error's number, or a class of SQLSTATEs. */
const CAUSE_KEYS: CauseKeys = {
  unique: [1022, 1062, 1169, 1557, 1586, 1761, 1762, 1859],
  foreignKey: [1216, 1217, 1451, 1452, 1834, 3008, 6575],
  collision: [1020, 1205, 1213, 1614, 3058, 3101, 3572],
  check: [3819, 4025],
  missingValue: [1048, 1138, 1263, 1364, 1423],
  badValue: [
    ...["class 22", 1118, 1153, 1265, 1267, 1270, 1271, 1300, 1366, 1411, 1525, 1977],
    ...[3150, 3151, 3157, 3643, 3751, 3752, 3854, 3903, 3904, 3907, 3988],
  ],
  generated: [1348, 1906, 3105],
  outOfBounds: [1369, 1526, 1591, 1748],
  denied: [1044, 1142, 1143, 1227, 1370],
  readOnly: [1036, 1290, 1792, 1836, 1874, 3989],
  notWritable: [1288, 1393, 1394, 1395, 1471],
  exhausted: [167, 1021, 1037, 1041, 1114, 1197, 1206, 1467, 3019, 3675, 4084],
};

/**
 * Where messages name a table, columns or a constraint. Each pattern is anchored to an end of the
 * message, so that a quoted value cannot pass for a name.
 */
const NAMES = [
  /^Duplicate entry .*for key '(?:(?<table>[^']*)\.)?(?<constraint>[^'.]*)'$/s,
  /for column (?<columns>'[^']+') at row \d+$/,
  /for column `[^`]*`\.`(?<table>[^`]*)`\.(?<columns>`[^`]+`) at row \d+$/,
  /in value for column '(?<table>[^'.]*)\.(?<columns>[^']+)'\.$/,
  /^(?:Column|Field) (?<columns>'[^']+')/,
  /^The value specified for generated column (?<columns>'[^']+') in table '(?<table>[^']*)'/,
  /^Check constraint '(?<constraint>[^']*)'/,
  /^CONSTRAINT `(?<constraint>[^`]*)` failed for `[^`]*`\.`(?<table>[^`]*)`/,
  /^Cannot [^(]*\(`[^`]*`\.`(?<table>[^`]*)`, CONSTRAINT `(?<constraint>[^`]*)` FOREIGN KEY \((?<columns>[^)]*)\)/,
  /^\w+ command denied .* for column (?<columns>'[^']+') in table '(?<table>[^']*)'$/,
  /^[\w ,]+ command denied .* for table (?:`[^`]*`\.)?['`](?<table>[^'`]*)['`]$/,
];
/** SIGNAL's own numbers, and the ranges that neither the servers nor the driver send. */
const SIGNAL_NUMBER = /^(164[34]|5\d{3}|[2356]\d{4})$/;
/** Likewise for the class of a SQLSTATE. */
const SIGNAL_STATE = /^(?!70|S1|XA)(45|[5-9I-Z])/;

function faultOf({ errno, sqlState, sqlMessage }: SqlError): Fault {
  const [code, state] = [String(errno), sqlState ?? ""];
  const isRaised = SIGNAL_NUMBER.test(code) || SIGNAL_STATE.test(state);
  const names = isRaised ? {} : namesIn(sqlMessage ?? "", NAMES);
  const keys = [code, `class ${state.slice(0, 2)}`];
  return { cause: findCause(CAUSE_KEYS, keys), code, isRaised, ...names };
}
