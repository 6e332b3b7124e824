package io.spinseq.internal.solver.ensemble;

/** Picks the kernel. The choice changes the speed and never the result. */
final class Kernels {
    static final Kernel SCALAR = new ScalarKernel();

    private static final String MODULE = "jdk.incubator.vector";

    /** With fewer, vectors do not earn back their warm-up. */
    private static final int LEAST_SPINS_FOR_VECTORS = 4;

    private Kernels() {}

    static Kernel forSpins(int spins) {
        return spins < LEAST_SPINS_FOR_VECTORS ? SCALAR : Widest.KERNEL;
    }

    /** Returns the vector kernel, or the scalar one if this JVM has not been given the module. */
    static Kernel vectorIfPresent() {
        try {
            if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                // Unlike --add-modules this prints no warning. It needs the Add-Exports of the jar's manifest.
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            return Class.forName(Kernels.class.getPackageName() + ".VectorSlotKernel")
                    .asSubclass(Kernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            return SCALAR;
        }
    }

    /** Without HotSpot's optimising compiler, vectors are objects and far slower than plain doubles. */
    private static boolean compilesVectors() {
        String mode = System.getProperty("java.vm.info", "");
        return System.getProperty("java.vm.name", "").contains("Server VM")
                && !mode.contains("emulated-client")
                && !mode.contains("interpreted");
    }

    /** Loads the module when it is first needed. */
    private static final class Widest {
        static final Kernel KERNEL = compilesVectors() ? vectorIfPresent() : SCALAR;

        private Widest() {}
    }
}
