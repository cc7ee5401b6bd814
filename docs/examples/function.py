"""Conditional-Median as a function:  facbench eval INSTANCE -m python:function.py:mine"""
import facbench as fb


def mine(instance: fb.Instance, threshold: float = 1) -> tuple[float, ...]:
    first, both = instance.major, instance.both
    major, minor = (instance.f2, instance.f1) if first else (instance.f1, instance.f2)
    major_leads = fb.at_least(len(major), threshold * len(both))
    leaders, followers = (major, minor + both) if major_leads else (both, both)
    return instance.place(fb.median(leaders), fb.median(followers or leaders), first=first)
