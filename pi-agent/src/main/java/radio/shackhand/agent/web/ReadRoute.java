package radio.shackhand.agent.web;

import io.javalin.http.Handler;
import org.jetbrains.annotations.ApiStatus;

/**
 * A GET route that a feature offers by sharing it with the doors, ahead of the console. It is served behind the login and
 * the user's rate, on a thread of the web server, and refuses by throwing {@link HttpError}.
 */
@ApiStatus.Internal
public record ReadRoute(String path, boolean operatorsOnly, Handler handler) {}
