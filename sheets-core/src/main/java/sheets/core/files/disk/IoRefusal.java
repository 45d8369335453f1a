package sheets.core.files.disk;

import java.io.IOException;
import sheets.core.model.Refusal;
import sheets.core.text.EnglishPhrases;

/** A refusal because reading or writing failed. Its message says what failed, the cause, and then any advice. */
public final class IoRefusal extends Refusal {
    public static final String CHECK_THE_DISK = "Check the free space and the permissions there.";
    private static final long serialVersionUID = 1L;

    public IoRefusal(String what, IOException cause) {
        this(what, cause, "");
    }

    public IoRefusal(String what, IOException cause, String advice) {
        super(what + ": " + EnglishPhrases.causeOf(cause) + (advice.isEmpty() ? "." : ". " + advice), cause);
    }
}
