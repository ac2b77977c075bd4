package org.phasefix.verification.support;

import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/** Names each skipped test with its reason, where Maven would only count them. */
public final class SkipReporter implements TestExecutionListener {
    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (result.getStatus() == TestExecutionResult.Status.ABORTED) {
            String name = test.getSource().orElse(null) instanceof MethodSource method
                    ? method.getJavaClass().getSimpleName() + "." + method.getMethodName()
                    : test.getDisplayName();
            String reason = result.getThrowable().map(Throwable::getMessage).orElse("");
            System.out.println("SKIPPED " + name + ": " + reason.replace("Assumption failed: ", ""));
        }
    }
}
