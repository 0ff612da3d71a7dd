import "@fontsource-variable/inter/wght.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/forms.css";
import "./styles/start.css";
import "./styles/grid.css";
import "./styles/worksheet.css";
import "./styles/screens.css";
import "./styles/charts.css";
import { createRoot } from "react-dom/client";
import { App } from "./App";
import { get, messageOf } from "./api/client";
import type { Reference } from "./api/types";
import { Empty } from "./controls/Empty";
import { navigate } from "./router";
import { sessionOf } from "./study/session";

const root = createRoot(document.getElementById("root") as HTMLElement);
const cameByLink = new URLSearchParams(location.search).has("token");
if (cameByLink) navigate(location.pathname, true);

const [, section, study] = location.pathname.split("/");
if (section === "studies" && study) sessionOf(study).open();

get<Reference>("/reference").then(
  (reference) => {
    if (cameByLink && reference.opened && location.pathname === "/") navigate(`/studies/${reference.opened}`, true);
    root.render(<App reference={reference} />);
  },
  (error) => root.render(<Empty title="The workbench cannot start">{messageOf(error)}</Empty>),
);
