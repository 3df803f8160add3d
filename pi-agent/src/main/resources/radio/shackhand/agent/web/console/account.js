// Who is logged in, the way out, and the colours.
import { logOut } from "./login.js";
import { notice } from "./notice.js";
import { button, panel } from "./parts.js";
import { station } from "./station.js";
import { switchTheme } from "./theme.js";

export function account() {
  const leave = () => logOut().catch((error) => notice(`Not logged out: ${error.message}.`));
  return panel("Account", null, button("Light / dark", switchTheme),
    station.user && button(`Log out ${station.user}${station.operates ? "" : " (view only)"}`, leave, { id: "log-out" }));
}
