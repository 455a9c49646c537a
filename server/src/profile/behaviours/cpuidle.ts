import { before } from "../behaviour";

export const cpuidle = {
  menuLooksAtTimerFirst: before("6.6", "menu_select() in drivers/cpuidle/governors/menu.c"),
  teoLooksAtTimerFirst: before("6.6", "teo_select() in drivers/cpuidle/governors/teo.c"),
};
