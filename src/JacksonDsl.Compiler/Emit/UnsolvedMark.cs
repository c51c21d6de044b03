using JacksonDsl.Methods;
using JacksonDsl.Model;

namespace JacksonDsl.Compiler.Emit;

/// <summary>Where no formula solves a network, makes a call of a member that could only throw into a warning.</summary>
internal static class UnsolvedMark
{
    /// <summary>The marked members call each other.</summary>
    public static void EmitPragma(ClassModel model, CodeWriter code)
    {
        if (Causes(model) != Features.None)
        {
            code.Line("#pragma warning disable CS0618 // The members that need a formula warn only their callers.");
        }
    }

    /// <summary>Goes between a member's documentation and its declaration.</summary>
    public static void Emit(ClassModel model, CodeWriter code)
    {
        Features causes = Causes(model);
        if (causes == Features.None)
        {
            return;
        }

        string remedy = "Use Model().Simulate() instead.";
        if (model.Definition.Features.HasFlag(Features.Visits))
        {
            remedy = $"{MethodTable.GiveRoutes} Then use Model().Simulate().";
        }

        string message = $"No formula solves a network with {FeatureSets.Describe(causes)}. {remedy}";
        code.List("[global::System.Obsolete(", [$"\"{message}\""], ")]");
    }

    private static Features Causes(ClassModel model) => model.Definition.Features & FeatureSets.OnlySimulated;
}
