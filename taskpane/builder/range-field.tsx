import { Button, Field, Input } from "@fluentui/react-components";
import { TableCursor20Regular } from "@fluentui/react-icons/svg/table-cursor";
import type { ReactNode } from "react";
import { parseAddress, toAddress } from "../../src/sheet/address.ts";
import { useHost } from "../host.ts";
import { useAction } from "../ui/use-action.ts";

interface Props {
  readonly label: string;
  readonly hint?: string;
  readonly placeholder?: string;
  readonly value: string;
  readonly error?: string;
  onChange(value: string): void;
}

/** A range, typed or taken from the selection. */
export function RangeField({ label, hint, placeholder, value, error, onChange }: Props): ReactNode {
  const { workbook } = useHost();
  const action = useAction(value);
  const purpose = `Use the selection for ${label}`;

  async function takeSelection() {
    const selection = await workbook.selection();
    if (!selection) throw new Error("Select some cells first.");
    onChange(toAddress(selection.area));
  }

  /** `B2:F5` would come to mean other cells as soon as the user turned to another sheet. */
  async function addSheetName() {
    const area = parseAddress(value);
    const sheet = area?.sheet === "" && (await workbook.selection())?.area.sheet;
    if (area && sheet) onChange(toAddress({ ...area, sheet }));
  }

  return (
    <Field label={label} hint={hint} validationMessage={action.failure ?? error}>
      <Input
        value={value}
        placeholder={placeholder}
        spellCheck={false}
        input={{ style: { width: "100%" } }}
        onChange={(_, data) => onChange(data.value)}
        onBlur={() => action.run(addSheetName)}
        contentAfter={
          <Button
            size="small"
            appearance="transparent"
            aria-label={purpose}
            title={purpose}
            icon={<TableCursor20Regular />}
            onClick={() => action.run(takeSelection)}
          />
        }
      />
    </Field>
  );
}
