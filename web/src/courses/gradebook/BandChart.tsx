import "@mantine/charts/styles.css";
import { BarChart } from "@mantine/charts";
import type { ReactNode } from "react";
import type { GradebookColumnFragment } from "../../generated/hooks.ts";

export function BandChart({
  bands,
}: {
  bands: GradebookColumnFragment["distribution"];
}): ReactNode {
  const data = bands.map(({ from, to, count }) => ({
    band: `${Math.round(from * 100)}–${to < 1 ? Math.round(to * 100) - 1 : 100}%`,
    count,
  }));
  return (
    <BarChart
      h="100%"
      data={data}
      dataKey="band"
      series={[{ name: "count", label: "Students", color: "green.6" }]}
      tickLine="none"
      gridColor="var(--line)"
      textColor="dimmed"
      yAxisProps={{ allowDecimals: false, width: 28 }}
      xAxisProps={{ interval: "equidistantPreserveStart" }}
      barChartProps={{ margin: { top: 8 } }}
      barProps={{ radius: [4, 4, 0, 0] }}
      // The caller gives the same in words, so the bars need not take the focus.
      accessibilityLayer={false}
    />
  );
}
