package org.authzforceconflict.internal.source;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tells which files have changed, so that a {@link FolderReader} need not look at the others. */
public interface FileChanges {
  FileChanges UNKNOWN = folders -> Optional.empty();

  /**
   * Every entry of some folders that was written, made or removed from the start of the last call
   * to the start of this one. Empty if that is not known, as when the last call was about others.
   *
   * @param folders each with its {@link FileStamp#key}; none if every file will be looked at anyway
   */
  Optional<Set<Path>> in(Map<Path, Object> folders);
}
