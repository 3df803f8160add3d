/** What tests need from outside the repository. */
@NullMarked
package radio.shackhand.testkit;

import org.jspecify.annotations.NullMarked;
