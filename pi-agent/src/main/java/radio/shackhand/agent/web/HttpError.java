package radio.shackhand.agent.web;

import io.javalin.http.HttpStatus;
import org.jetbrains.annotations.ApiStatus;

/** Ends a request with a status, and a message that names cause and cure. */
@ApiStatus.Internal
public final class HttpError extends RuntimeException {
    final HttpStatus status;

    public HttpError(HttpStatus status, String message) {
        super(message, null, false, false);
        this.status = status;
    }
}
