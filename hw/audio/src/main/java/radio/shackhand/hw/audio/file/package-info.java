/** Audio files and pipes, read and written as streams. */
@NullMarked
package radio.shackhand.hw.audio.file;

import org.jspecify.annotations.NullMarked;
