/** Samples to symbols and back. Nothing here does I/O or owns a thread. */
@NullMarked
package radio.shackhand.modem;

import org.jspecify.annotations.NullMarked;
