/** What all controllers share: commands, events, faults and lines. Times are monotonic milliseconds. */
@NullMarked
package radio.shackhand.controllers;

import org.jspecify.annotations.NullMarked;
