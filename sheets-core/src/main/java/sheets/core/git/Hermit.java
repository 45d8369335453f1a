package sheets.core.git;

import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.SystemReader;
import org.jspecify.annotations.Nullable;

/**
 * JGit's view of the machine, with nothing in it. Left alone, JGit runs git to find the system's settings, times the
 * file system with probe files, and saves what it found in the user's home.
 */
final class Hermit extends SystemReader.Delegate {

    private Hermit(SystemReader system) {
        super(system);
    }

    static synchronized void install() {
        if (!(getInstance() instanceof Hermit)) {
            setInstance(new Hermit(getInstance()));
        }
    }

    /** A git hook that runs Sheets has variables set which would point JGit at another repository. */
    @Override
    public @Nullable String getenv(String variable) {
        return variable.startsWith("GIT_") ? null : super.getenv(variable);
    }

    /** The real answer may ask a name server. */
    @Override
    public String getHostname() {
        return "localhost";
    }

    @Override
    public FileBasedConfig openUserConfig(Config parent, FS fs) {
        return new NoSettings(fs);
    }

    @Override
    public FileBasedConfig openSystemConfig(Config parent, FS fs) {
        return new NoSettings(fs);
    }

    @Override
    public FileBasedConfig openJGitConfig(Config parent, FS fs) {
        return new NoSettings(fs);
    }

    private static final class NoSettings extends FileBasedConfig {
        /** The coarsest clock of any file system. Too large a value only makes JGit read a fresh file twice. */
        private static final long TICK_SECONDS = 2;

        NoSettings(FS fs) {
            super(null, null, fs);
        }

        /** JGit probes a file system only when its settings do not give that system's tick. */
        @Override
        public long getTimeUnit(String section, String subsection, String name, long otherwise, TimeUnit unit) {
            return section.equals("filesystem")
                    ? unit.convert(TICK_SECONDS, TimeUnit.SECONDS)
                    : super.getTimeUnit(section, subsection, name, otherwise, unit);
        }

        @Override
        public void load() {}

        @Override
        public void save() {}

        @Override
        public boolean isOutdated() {
            return false;
        }
    }
}
