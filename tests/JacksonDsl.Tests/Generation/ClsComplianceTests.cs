namespace JacksonDsl.Tests.Generation;

/// <summary>Loading a project fails on any C# warning.</summary>
public class ClsComplianceTests
{
    private const string Compliant = "[assembly: System.CLSCompliant(true)]\n";

    [Theory]
    [InlineData("open/checkout")]
    [InlineData("open/awkward-names")]
    [InlineData("open/state-dependent")]
    [InlineData("closed/repair-shop")]
    [InlineData("plan/three-tiers")]
    public void A_file_compiles_in_a_compliant_assembly(string name) =>
        Assert.True(new Project([Cases.Text(name)], [Compliant]).LoadNetwork().Type.IsPublic);

    [Fact]
    public void Names_that_are_not_compliant_give_no_warning()
    {
        const string Text = """
            network _Shop
            param _load = 1
            node _A: rate = 2
            node MEANJOBS: rate = 2
            source -> _A: _load
            _A -> MEANJOBS
            """;
        var project = new Project([Text], [Compliant], rootNamespace: "2shop");
        Close.Equal(2, project.LoadNetwork().Analyze().MeanJobs);
    }

    [Theory]
    [InlineData("public enum Node")]
    [InlineData("[System.CLSCompliant(false)] public enum Node : uint")]
    public void Attributes_compile_in_a_compliant_assembly(string nodes)
    {
        Project project = Project.OfSource(
            Compliant
                + $$"""
                [JacksonNetwork, NetworkParameter("load", 1), Require("meanJobs < 2")]
                public static partial class Shop
                {
                    {{nodes}} { [Service(Rates = "[2, 2]"), Arrivals("load"), RouteToExit] A }
                }
                """
        );
        Close.Equal(1, project.LoadNetwork().Analyze().MeanJobs);
    }
}
