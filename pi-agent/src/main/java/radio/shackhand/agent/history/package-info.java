/** What the station remembers: events, text, NAVTEX and readings. */
@NullMarked
package radio.shackhand.agent.history;

import org.jspecify.annotations.NullMarked;
