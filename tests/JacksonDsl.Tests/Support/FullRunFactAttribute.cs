namespace JacksonDsl.Tests.Support;

/// <summary>A test that needs more than the .NET SDK. It runs when <c>.ci/run</c> has installed the rest.</summary>
public sealed class FullRunFactAttribute : FactAttribute
{
    public FullRunFactAttribute()
    {
        if (Environment.GetEnvironmentVariable("JACKSONDSL_FULL_TESTS") != "1")
        {
            Skip = "Needs tools beyond the .NET SDK. Run .ci/run, or set JACKSONDSL_FULL_TESTS=1.";
        }
    }
}
