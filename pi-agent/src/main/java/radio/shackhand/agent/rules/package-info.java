/** The tables of rules, and what a rule may do. */
@NullMarked
package radio.shackhand.agent.rules;

import org.jspecify.annotations.NullMarked;
