package org.authzforceconflict.internal.findings;

import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.witness.Proof;

/**
 * A claim of absence that holds within the guesses, and cannot be proved without them. It is not a
 * finding.
 *
 * @param guesses those that it may rest on; at least one
 * @param proof a request that goes against them and against the claim; empty if none was looked for
 */
public record Conditional(Finding claim, List<Guess> guesses, Optional<Proof> proof) {}
