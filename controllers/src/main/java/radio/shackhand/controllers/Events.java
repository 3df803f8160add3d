package radio.shackhand.controllers;

/** Takes events without blocking. */
@FunctionalInterface
public interface Events {
    void emit(Event event);
}
