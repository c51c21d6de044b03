using System.Reflection;
using JacksonDsl.Compiler.Naming;

namespace JacksonDsl.Tests.Generation;

/// <summary>A member that a later version adds must not rename the property of a node or a parameter.</summary>
public class MemberNameTests
{
    private const string Plain = "network N\nparam p = 1\nnode A: rate = 2\nsource -> A: p\n";

    [Fact]
    public void A_node_yields_only_to_the_members_of_the_first_release()
    {
        const string Released =
            "Bottleneck Equals GetHashCode GetType Headroom IsExact IsResponseTimeDistributionExact IsStable Item "
            + "MaxArrivalRate MeanJobs Probability ResponseTime ResponseTimeCdf ResponseTimeQuantile Throughput "
            + "ToString";
        string[] members = MembersOf(GeneratedClass.Of(Plain), "Analysis", except: "A");
        IEnumerable<string> nodes = members.Select(name => $"node {name}: rate = 2\nsource -> {name}: 1\n");

        Type analysis = GeneratedClass.Of(Plain + string.Concat(nodes)).Type.GetNestedType("Analysis");

        IEnumerable<string> renamed = members.Where(name => analysis.GetProperty(name + "Node") is not null);
        Assert.Equal(Released.Split(' '), renamed);
    }

    [Fact]
    public void A_parameter_yields_only_to_the_members_of_the_first_release()
    {
        string[] members = MembersOf(GeneratedClass.Of(Plain), "Slopes", except: "P");
        IEnumerable<string> parameters = members.Select(name => $"param {name} = 1\n");

        Type slopes = GeneratedClass.Of(Plain + string.Concat(parameters)).Type.GetNestedType("Slopes");

        IEnumerable<string> renamed = members.Where(name => slopes.GetProperty(name + "Parameter") is not null);
        Assert.Equal(["Equals", "GetHashCode", "GetType", "IsExact", "ToString"], renamed);
    }

    [Fact]
    public void A_later_member_yields_to_a_declared_name()
    {
        string[] nodes = ["LossRate", "Throughput"];
        var names = new PropertyNames(nodes, nodes, FrozenNames.OfAnalysis, "Node");

        Assert.Equal("LossRate2", names.ClaimLaterMember("LossRate"));
        Assert.Equal("Goodput", names.ClaimLaterMember("Goodput"));
        Assert.Equal(["LossRate", "ThroughputNode"], names.Unescaped);
    }

    private static string[] MembersOf(GeneratedClass network, string type, string except)
    {
        MemberInfo[] members = network.Type.GetNestedType(type).GetMembers();
        IEnumerable<string> names = members
            .Where(member => member is not MethodBase { IsSpecialName: true })
            .Select(member => member.Name);
        return [.. names.Except([except]).Order(StringComparer.Ordinal)];
    }
}
