from univmin.linefiles import Lines, read_lines


def test_the_documented_import_reads_the_documented_example():
    lines = read_lines("My lines\nintercept;slope\n3;-1\n0;2,5", max_bytes=100, max_lines=2)
    assert isinstance(lines, Lines)
    assert (lines.slopes, lines.intercepts) == ([-1.0, 2.5], [3.0, 0.0])
    assert lines.remarks == ("Skipped the title in row 1: “My lines”.",)
