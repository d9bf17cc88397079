import { render } from "preact";
import { analyse } from "../../parts/analysis/day.js";
import { DATA_ELEMENT_ID, type ReportData } from "../data.js";
import { App } from "./app.js";

const data = JSON.parse(document.getElementById(DATA_ELEMENT_ID)?.textContent ?? "") as ReportData;
document.title = `${data.instance.name} · dockroute report`;
render(
  <App day={analyse(data.instance, data.runs)} version={data.dockrouteVersion} />,
  document.getElementById("app") as HTMLElement,
);
