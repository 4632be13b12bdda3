using Htw.Engine.Covers;

namespace Htw.Engine.UpperBounds;

/// <summary>
/// A few trees of different origin, which race each other under annealing. A tree's outline settles early and limits how narrow
/// it can get. So a fresh tree gets some rounds even while it is behind, and one that has stopped gaining gives way.
/// </summary>
internal sealed class Population
{
    private const int MostMembers = 5;

    // A member is expected to reach record × (1 - Hope / (1 + rounds / 2) + Fatigue × failures). The least of these goes next.
    private const double Hope = 0.12, Fatigue = 0.004;

    // A round's tree replaces its parent if it is within Tolerance of the member's record, and is a gain if it is LeastGain below.
    private const double Tolerance = 0.005, LeastGain = 0.002;

    // Trees are compared by this norm of their bags' widths, so that of two equally wide ones, that with fewer wide bags wins.
    private const double Norm = 100, NegligibleShare = 0.8;

    private readonly Lock gate = new();
    private readonly List<Member> members = [];
    private double narrowest = double.PositiveInfinity;
    private double record = double.PositiveInfinity;

    /// <summary>The rounds since one gained on all trees before it.</summary>
    public int RoundsSinceGain { get; private set; }

    public void Add(CoveredTree tree)
    {
        var (member, width) = (new Member(tree, NormOf(tree)), tree.Width.ToDouble());
        lock (gate)
        {
            narrowest = Math.Min(narrowest, width);
            members.Add(member);
            if (members.Count > MostMembers)
            {
                members.Remove(members.MaxBy(Outlook)!);
            }
        }
    }

    /// <summary>The member for the next round. The atom's best tree joins first, if it is narrower than any member has been.</summary>
    public Member Choose(CoveredTree best)
    {
        lock (gate)
        {
            if (best.Width.ToDouble() < narrowest)
            {
                Add(best);
            }

            // The round counts as failed until it is reported, so that other threads rather take other members.
            var chosen = members.MinBy(Outlook)!;
            chosen.Failures++;
            return chosen;
        }
    }

    /// <summary>Takes the tree that a round has made of the member's.</summary>
    public void Report(Member member, CoveredTree tree)
    {
        var (norm, width) = (NormOf(tree), tree.Width.ToDouble());
        lock (gate)
        {
            member.Rounds++;
            member.Tree = norm < member.Record * (1 + Tolerance) ? tree : member.Tree;
            member.Failures /= norm < member.Record * (1 - LeastGain) ? 4 : 1;
            member.Record = Math.Min(member.Record, norm);
            RoundsSinceGain = norm < record * (1 - LeastGain) ? 0 : RoundsSinceGain + 1;
            (record, narrowest) = (Math.Min(record, norm), Math.Min(narrowest, width));
        }
    }

    private static double Outlook(Member member) => member.Record * (1 - Hope / (1 + member.Rounds / 2.0) + Fatigue * member.Failures);

    private static double NormOf(CoveredTree tree)
    {
        var width = tree.Width.ToDouble();
        var shares = tree.Covers.Select(cover => cover.Weight.ToDouble() / width).Where(share => share > NegligibleShare);
        return width * Math.Pow(shares.Sum(share => Math.Pow(share, Norm)), 1 / Norm);
    }

    internal sealed class Member(CoveredTree tree, double record)
    {
        public CoveredTree Tree { get; set; } = tree;

        /// <summary>The least norm that it has had.</summary>
        public double Record { get; set; } = record;

        public int Rounds { get; set; }

        public int Failures { get; set; }
    }
}
