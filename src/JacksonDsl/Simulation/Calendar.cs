using System.Runtime.CompilerServices;

namespace JacksonDsl.Simulation;

/// <summary>
/// Pending events in a tournament tree. A heap spends most of its time on mispredicted branches; here a change replays
/// one fixed path to the root with none. Most events cause another, which takes over the slot of the one just taken.
/// </summary>
internal struct Calendar
{
    private const int None = -1;

    // Times are never negative, so their bits order as whole numbers do.
    private const long Never = long.MaxValue;

    /// <summary>The root is at 1, and the slots are the second half.</summary>
    private Entry[] _tree = new Entry[2];

    /// <summary>What each slot holds.</summary>
    private Event[] _events = [];
    private int _freeSlot = None;
    private int _takenSlot = None;

    public Calendar() { }

    /// <summary>
    /// The next event: the end of a service at a node or, with a negative place, an arrival from a source.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Take(out int place, out int job)
    {
        if (_takenSlot != None)
        {
            Replay(_takenSlot, Never);
            _events[_takenSlot].NextFreeSlot = _freeSlot;
            _freeSlot = _takenSlot;
        }

        ref Entry root = ref _tree[1];
        _takenSlot = (int)root.Slot;
        Event taken = _events[_takenSlot];
        place = taken.Place;
        job = taken.Job;
        return BitConverter.Int64BitsToDouble(root.Time);
    }

    /// <summary>The time of the next event, which stays pending; infinity if there is none.</summary>
    public double Peek(out int place)
    {
        if (_takenSlot != None)
        {
            Cancel(_takenSlot);
            _takenSlot = None;
        }

        bool isEmpty = _events.Length == 0 || _tree[1].Time == Never;
        place = isEmpty ? 0 : _events[_tree[1].Slot].Place;
        return isEmpty ? double.PositiveInfinity : BitConverter.Int64BitsToDouble(_tree[1].Time);
    }

    /// <summary>Returns the event's slot, which names it until it is taken or cancelled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(double time, int place, int job)
    {
        int slot = _takenSlot;
        if (slot == None)
        {
            slot = _freeSlot != None ? _freeSlot : Grow();
            _freeSlot = _events[slot].NextFreeSlot;
        }

        _takenSlot = None;
        _events[slot] = new Event { Place = place, Job = job };
        Replay(slot, BitConverter.DoubleToInt64Bits(time));
        return slot;
    }

    /// <summary>Gives a pending event another time.</summary>
    public readonly void Move(int slot, double time) => Replay(slot, BitConverter.DoubleToInt64Bits(time));

    /// <summary>Takes a pending event back.</summary>
    public void Cancel(int slot)
    {
        Replay(slot, Never);
        _events[slot].NextFreeSlot = _freeSlot;
        _freeSlot = slot;
    }

    /// <summary>
    /// Takes the rival's time and slot if it is earlier. A mask does that, since a branch would be mispredicted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void KeepEarlier(ref long time, ref long slot, in Entry rival)
    {
        long lead = rival.Time - time;
        long onesIfRivalWins = lead >> 63;
        time += lead & onesIfRivalWins;
        slot ^= (slot ^ rival.Slot) & onesIfRivalWins;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Replay(long slot, long time)
    {
        // The leaf's index is checked. Its sibling and its ancestors are then inside the tree too, and checks would
        // cost a third of the loop.
        nint position = (_tree.Length >> 1) + (int)slot;
        _tree[position] = new Entry { Time = time, Slot = slot };
        ref Entry first = ref _tree[0];
        while (position > 1)
        {
            nint sibling = position ^ 1;
            KeepEarlier(ref time, ref slot, in Unsafe.Add(ref first, sibling));
            position >>= 1;
            Unsafe.Add(ref first, position) = new Entry { Time = time, Slot = slot };
        }
    }

    /// <summary>Doubles the slots, and returns the first new one.</summary>
    private int Grow()
    {
        int before = _events.Length;
        Entry[] old = _tree;
        Array.Resize(ref _events, Math.Max(2, 2 * before));
        _tree = [.. Enumerable.Repeat(new Entry { Time = Never }, 2 * _events.Length)];
        for (int slot = 0; slot < before; slot++)
        {
            Replay(slot, old[before + slot].Time);
        }

        for (int slot = before; slot < _events.Length; slot++)
        {
            Replay(slot, Never);
            _events[slot].NextFreeSlot = slot + 1;
        }

        _events[_events.Length - 1].NextFreeSlot = None;
        return before;
    }

    private struct Event
    {
        public int Place;
        public int Job;

        /// <summary>A free slot has no job, so the link takes its room.</summary>
        public int NextFreeSlot
        {
            readonly get => Job;
            set => Job = value;
        }
    }

    private struct Entry
    {
        public long Time;
        public long Slot;
    }
}
